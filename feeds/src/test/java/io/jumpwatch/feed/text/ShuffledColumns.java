package io.jumpwatch.feed.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.jumpwatch.config.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A property test over a table with its columns renamed, reordered and added to. */
public final class ShuffledColumns {
  private static final int TRIALS = 200;

  /** Reads a table, and asserts that it gave what it should. */
  public interface Check {
    void read(String rows) throws IOException;
  }

  private ShuffledColumns() {}

  /**
   * How many of the tables pass the check. Each of the others must be refused by its file's name. A
   * column is its possible names, between slashes, and then its cells.
   */
  public static int countRead(
      List<List<String>> needed, List<List<String>> extra, String fileName, Check check)
      throws IOException {
    Random random = new Random(16);
    int read = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      try {
        check.read(write(needed, extra, random));
        read++;
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining(fileName);
      }
    }
    return read;
  }

  private static String write(List<List<String>> needed, List<List<String>> extra, Random random) {
    List<List<String>> columns = new ArrayList<>(needed);
    extra.stream().filter(column -> random.nextBoolean()).forEach(columns::add);
    Collections.shuffle(columns, random);
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < needed.get(0).size(); row++) {
      List<String> cells = new ArrayList<>();
      for (List<String> column : columns) {
        String[] names = column.get(0).split("/", -1);
        cells.add(row == 0 ? names[random.nextInt(names.length)] : column.get(row));
      }
      text.append(String.join(";", cells)).append('\n');
    }
    return text.toString();
  }
}
