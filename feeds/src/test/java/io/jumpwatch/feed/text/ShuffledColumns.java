package io.jumpwatch.feed.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Writes a table with its columns renamed, reordered and added to, for property tests. */
public final class ShuffledColumns {
  private ShuffledColumns() {}

  /** Each column is its possible names, between slashes, and then its cells. */
  public static String write(
      List<List<String>> needed, List<List<String>> extra, String separator, Random random) {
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
      text.append(String.join(separator, cells)).append('\n');
    }
    return text.toString();
  }
}
