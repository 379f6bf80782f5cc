package io.jumpwatch.feed.records;

import io.jumpwatch.config.InputException;
import io.jumpwatch.feed.text.Cells;
import io.jumpwatch.feed.text.Numbers;
import io.jumpwatch.feed.text.TextOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook, streamed. Each row is the line of the same number. */
final class WorkbookRecords extends RecordSource {
  private static final int MAX_ROWS = 1 << 20;

  private final Path file;
  private final ReadableWorkbook workbook;
  private final WorkbookCells speller;
  private final Sheet sheet;
  private final List<String> notes = new ArrayList<>();
  private final Iterator<Row> rows;
  private @Nullable Row waiting;
  private int lines;
  private int width;

  private WorkbookRecords(Path file, ReadableWorkbook workbook, TextOptions text)
      throws IOException {
    this.file = file;
    this.workbook = workbook;
    speller = new WorkbookCells(workbook.isDate1904(), Boolean.TRUE.equals(text.decimalComma()));
    String name = text.sheet();
    sheet = name == null ? firstTable() : named(name);
    rows = sheet.openStream().iterator();
  }

  static WorkbookRecords open(Path file, TextOptions text) {
    try {
      ReadingOptions options = new ReadingOptions(WorkbookParts.check(file), false);
      ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), options);
      try {
        return new WorkbookRecords(file, workbook, text);
      } catch (IOException | RuntimeException e) {
        workbook.close();
        throw e;
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(file, 0, e);
    }
  }

  /** The file and its sheet, as messages name them. */
  String label() {
    return file + " (" + sheet.getName() + ")";
  }

  List<String> notes() {
    return notes;
  }

  /**
   * The first visible sheet with a number on it, since a cover or a page of notes may come before.
   */
  private Sheet firstTable() throws IOException {
    List<Sheet> visible =
        workbook
            .getSheets()
            .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
            .toList();
    List<Sheet> filled = having(visible, cell -> !cell.isEmpty());
    if (filled.isEmpty()) {
      throw new InputException(file + " has no visible sheet with anything on it");
    }
    if (filled.size() == 1) {
      return filled.get(0);
    }
    Sheet first = having(filled, Numbers::isNumber).stream().findFirst().orElse(filled.get(0));
    notes.add(
        "%s has the sheets %s: %s was read, and --sheet chooses another"
            .formatted(file, names(filled), Cells.quote(first.getName())));
    return first;
  }

  private List<Sheet> having(List<Sheet> sheets, Predicate<String> cell) throws IOException {
    List<Sheet> found = new ArrayList<>();
    for (Sheet each : sheets) {
      try (Stream<Row> all = each.openStream()) {
        if (all.anyMatch(row -> cells(row).stream().anyMatch(cell))) {
          found.add(each);
        }
      }
    }
    return found;
  }

  private Sheet named(String name) {
    List<Sheet> all = workbook.getSheets().toList();
    return Stream.concat(
            all.stream().filter(each -> each.getName().strip().equalsIgnoreCase(name.strip())),
            all.stream().filter(each -> name.equals(Integer.toString(each.getIndex() + 1))))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no sheet %s: its sheets are %s"
                        .formatted(file, Cells.quote(name), names(all))));
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .map(each -> Cells.quote(each.getName()))
        .collect(Collectors.joining(", "));
  }

  @Override
  @Nullable List<String> names() {
    return null;
  }

  @Override
  @Nullable RowBlock read() throws IOException {
    return CellBlock.of(this::nextRow);
  }

  /** A sheet stores neither its blank rows nor the empty cells that end a row. */
  private @Nullable List<String> nextRow() {
    try {
      Row row = waiting == null && rows.hasNext() ? rows.next() : waiting;
      if (row == null) {
        return null;
      }
      waiting = ++lines < Math.min(row.getRowNum(), MAX_ROWS) ? row : null;
      List<String> cells = waiting == null ? Cells.trimmed(cells(row)) : List.of();
      if (cells.isEmpty()) {
        return List.of("");
      }
      width = Math.max(width, cells.size());
      cells.addAll(Collections.nCopies(width - cells.size(), ""));
      return cells;
    } catch (RuntimeException e) {
      throw damaged(file, lines, e);
    }
  }

  /** Up to the last that is filled. */
  private List<String> cells(Row row) {
    List<String> cells = new ArrayList<>();
    row.forEach(cell -> cells.add(speller.spell(cell)));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static InputException damaged(Path file, int rows, Exception cause) {
    return new InputException(
        "%s: reading stopped after row %,d: the workbook is damaged, or in the Strict format; save it again as an Excel Workbook (.xlsx)"
            .formatted(file, rows),
        cause);
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
