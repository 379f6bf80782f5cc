package io.jumpwatch.bench.backfill;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;

/** DuckDB's side of each comparison, as SQL, and a process that runs one statement. */
public final class DuckDbBaseline {
  private static final String TICK_COLUMNS =
      "columns = {'timestamp': 'TIMESTAMP', 'symbol': 'VARCHAR', 'price': 'DOUBLE', 'size': 'DOUBLE'}";

  /** The classic test on one-minute bars round the clock: K = 603, n = 1,440, alpha 1%. */
  private static final String QUERY =
      """
      WITH bars AS (
        SELECT symbol, (epoch_us(timestamp) + 59999999) // 60000000 AS bar,
               arg_max(price, timestamp) AS price
        FROM %s
        GROUP BY ALL),
      returns AS (
        SELECT symbol, bar, ln(price / lag(price) OVER w) AS r
        FROM bars WINDOW w AS (PARTITION BY symbol ORDER BY bar)),
      products AS (
        SELECT symbol, bar, r, abs(r * lag(r) OVER w) AS p
        FROM returns WINDOW w AS (PARTITION BY symbol ORDER BY bar)),
      tests AS (
        SELECT sqrt(2 / pi()) * r / sqrt(avg(p) OVER w) AS statistic, count(p) OVER w AS n,
               sqrt(2 * ln(1440)) AS a
        FROM products
        WINDOW w AS (PARTITION BY symbol ORDER BY bar ROWS BETWEEN 601 PRECEDING AND 1 PRECEDING))
      SELECT count(*) FROM tests
      WHERE n = 601
        AND abs(statistic) > a - (ln(pi()) + ln(ln(1440))) / (2 * a) - ln(-ln(0.99)) / a
      """;

  private DuckDbBaseline() {}

  /** Prints the statement's result, and then the seconds that it took without start-up. */
  public static void main(String[] args) throws SQLException {
    try (Connection duck = connect()) {
      long start = System.nanoTime();
      System.out.println(run(duck, args[0]));
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }

  /** The command of a process that runs the statement. */
  static List<String> command(String sql) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(
        java,
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        DuckDbBaseline.class.getName(),
        sql);
  }

  /** Runs the statement in this process, and returns its first value or its count of rows. */
  static String run(String sql) throws SQLException {
    try (Connection duck = connect()) {
      return run(duck, sql);
    }
  }

  static String countJumps(Path ticks) {
    return QUERY.formatted(read(ticks));
  }

  /** The same ticks as JSON Lines, or as Parquet with DuckDB's defaults. */
  static String convert(Path csv, Path target, boolean json) {
    String columns =
        json
            ? "strftime(timestamp, '%Y-%m-%dT%H:%M:%S.%gZ') AS timestamp, symbol, price, size::INT AS size"
            : "*";
    return "COPY (SELECT %s FROM %s) TO %s (FORMAT %s)"
        .formatted(columns, read(csv), quoted(target), json ? "json" : "parquet");
  }

  /** Plain timestamps, since DuckDB prints those with a zone several times more slowly. */
  static String copyToJson(Path parquet, Path target) {
    return "COPY (SELECT * REPLACE (make_timestamp(epoch_us(time)) AS time) FROM %s) TO %s (FORMAT json)"
        .formatted(read(parquet), quoted(target));
  }

  /** A count and a checksum of every field of the bars in a file of JSON Lines. */
  static String digestOfBars(Path json) {
    return "SELECT count(*) || ' bars, checksum ' || sum(hash(bar)) FROM (SELECT * REPLACE (time::TIMESTAMP AS time) FROM read_json(%s, sample_size = 200000)) bar"
        .formatted(quoted(json));
  }

  private static String read(Path file) {
    String name = file.toString();
    if (name.endsWith(".parquet")) {
      return "read_parquet(%s)".formatted(quoted(file));
    }
    return (name.endsWith(".csv")
            ? "read_csv(%s, header = true, auto_detect = false, %s)"
            : "read_json(%s, format = 'newline_delimited', %s)")
        .formatted(quoted(file), TICK_COLUMNS);
  }

  private static String quoted(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }

  private static Connection connect() throws SQLException {
    Properties offline = new Properties();
    offline.put("autoinstall_known_extensions", "false");
    return DriverManager.getConnection("jdbc:duckdb:", offline);
  }

  private static String run(Connection duck, String sql) throws SQLException {
    try (Statement statement = duck.createStatement()) {
      if (!statement.execute(sql)) {
        return String.valueOf(statement.getUpdateCount());
      }
      try (ResultSet rows = statement.getResultSet()) {
        rows.next();
        return rows.getString(1);
      }
    }
  }
}
