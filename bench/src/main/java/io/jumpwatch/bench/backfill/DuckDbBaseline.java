package io.jumpwatch.bench.backfill;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Properties;

/** The classic test on one-minute bars round the clock, in SQL: K = 603, n = 1,440, alpha 1%. */
final class DuckDbBaseline {
  private static final String QUERY =
      """
      WITH bars AS (
        SELECT symbol, (epoch_us(timestamp) + 59999999) // 60000000 AS bar,
               arg_max(price, timestamp) AS price
        FROM read_csv(?, header = true, auto_detect = false, columns =
          {'timestamp': 'TIMESTAMP', 'symbol': 'VARCHAR', 'price': 'DOUBLE', 'size': 'DOUBLE'})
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

  static long countJumps(Path csv) throws SQLException {
    Properties offline = new Properties();
    offline.put("autoinstall_known_extensions", "false");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:", offline);
        PreparedStatement query = duck.prepareStatement(QUERY)) {
      query.setString(1, csv.toString());
      try (ResultSet rows = query.executeQuery()) {
        rows.next();
        return rows.getLong(1);
      }
    }
  }
}
