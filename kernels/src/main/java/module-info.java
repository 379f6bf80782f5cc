/** The Jumpwatch engine. Only the exported packages are public interface. */
module io.jumpwatch.kernels {
  requires static org.jspecify;

  exports io.jumpwatch.kernels.calendar;
  exports io.jumpwatch.kernels.jump;
}
