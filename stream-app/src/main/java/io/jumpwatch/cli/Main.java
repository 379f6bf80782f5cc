package io.jumpwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jumpwatch.config.InputException;
import io.jumpwatch.events.Printable;
import io.jumpwatch.output.Outputs;
import io.jumpwatch.output.ProgressBar;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code jumpwatch} command. Subcommands reach its streams through {@code @ParentCommand}.
 *
 * <p>Exit codes: 0 on success, 1 when the work failed, 2 on a usage or input error.
 */
@Command(
    name = "jumpwatch",
    description = "Tells price jumps from ordinary volatility, live on Kafka or over files.",
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  /** In the order of the help. {@code detect} is the class {@code DetectCommand}, and so on. */
  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "detect",
          "inspect",
          "serve",
          "broker",
          "replay",
          "feed",
          "watch",
          "notify",
          "archive",
          "stress",
          "fit",
          "diagnose",
          "simulate",
          "risk");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  private boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  private boolean version;

  static {
    // Looking for Groovy opens every jar on the class path, and the SQL types are never needed.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*");
  }

  private final OutputStream out;
  private final PrintWriter err;
  private final boolean terminal;
  private final @Nullable ProgressBar progress;
  private @Nullable Outputs outputs;

  Main(OutputStream out, OutputStream err, boolean terminal) {
    this.err = new PrintWriter(err, true, UTF_8);
    this.terminal = terminal;
    progress =
        Boolean.getBoolean("jumpwatch.progress")
            ? new ProgressBar(this.err, System::nanoTime)
            : null;
    this.out = terminal && progress != null ? progress.sharing(out) : out;
  }

  /** Runs one command and exits. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    if (args.length > 0 && args[0].equals("detect")) {
      Preload.begin();
    }
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    if (System.getProperty("org.slf4j.simpleLogger.defaultLogLevel") == null) {
      // It logs each refused login as an error, beside the one message that explains it.
      System.getProperties()
          .putIfAbsent("org.slf4j.simpleLogger.log.org.apache.kafka.clients.NetworkClient", "off");
    }
    String told = System.getProperty("jumpwatch.terminal");
    boolean terminal = told == null ? System.console() != null : Boolean.parseBoolean(told);
    System.exit(new Main(new StandardOutput(), System.err, terminal).run(args));
  }

  /** For results. Unbuffered; let its failures propagate. */
  OutputStream out() {
    return out;
  }

  /** For result files, which appear only if the command succeeds. */
  Outputs outputs() {
    return Objects.requireNonNull(outputs);
  }

  /** For logs, progress and summaries. */
  PrintWriter err() {
    return err;
  }

  /** The bar for long runs, or null unless standard error is a terminal. */
  @Nullable ProgressBar progress() {
    return progress;
  }

  /** Whether results go to a terminal. */
  boolean isTerminal() {
    return terminal;
  }

  int run(String... args) {
    CommandLine root = new CommandLine(this);
    // Loading only the chosen command keeps Kafka's classes out of a backfill's start-up.
    boolean chosen = args.length > 0 && COMMANDS.contains(args[0]);
    for (String name : chosen ? List.of(args[0]) : COMMANDS) {
      root.addSubcommand(name, new CommandLine(commandClass(name)));
    }
    String release = Main.class.getPackage().getImplementationVersion();
    root.getCommandSpec().version("jumpwatch " + Objects.requireNonNullElse(release, "unpackaged"));
    root.setOut(new PrintWriter(out, true, UTF_8))
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(this::execute)
        .setParameterExceptionHandler((e, given) -> misused(e));
    if (args.length == 0) {
      root.usage(err);
      return ExitCode.USAGE;
    }
    try {
      return root.execute(args);
    } catch (OutOfMemoryError e) {
      return report("out of memory: give Java more, as in JAVA_OPTS=-Xmx4g", ExitCode.SOFTWARE);
    }
  }

  private int execute(ParseResult parsed) {
    try (Outputs files = new Outputs(PathArguments.of(parsed), out)) {
      outputs = files;
      int exitCode;
      try {
        exitCode = new RunLast().execute(parsed);
      } catch (ExecutionException e) {
        exitCode = failed(e.getCause() instanceof Exception cause ? cause : e);
      }
      if (exitCode == ExitCode.OK) {
        files.publish();
      }
      return exitCode;
    } catch (IOException e) {
      return failed(e);
    }
  }

  private static Class<?> commandClass(String name) {
    String simpleName = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    try {
      return Class.forName(Main.class.getPackageName() + "." + simpleName);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("no class for the command " + name, e);
    }
  }

  private int misused(ParameterException e) {
    String advice = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      advice = "did you mean " + unmatched.getSuggestions().get(0) + "? Or " + advice;
    }
    return report(withoutJavaTypes(String.valueOf(e.getMessage())) + "; " + advice, ExitCode.USAGE);
  }

  private static String withoutJavaTypes(String message) {
    return message
        .replaceFirst("%' is not a double$", "%' is not a plain number: write 5% as 0.05")
        .replaceFirst("' is not a double$", "' is not a plain number, such as 0.5 or 30000")
        .replaceFirst("' is not (an int|a long)$", "' is not a whole number, or is too large");
  }

  private int failed(Exception failure) {
    if (Boolean.getBoolean("jumpwatch.trace")) {
      failure.printStackTrace(err);
    }
    for (@Nullable Throwable e = failure; e != null; e = e.getCause()) {
      if (e instanceof StandardOutput.ClosedPipe) {
        return ExitCode.OK;
      }
      if (e instanceof InputException) {
        return report(String.valueOf(e.getMessage()), ExitCode.USAGE);
      }
    }
    Throwable shown = failure instanceof UncheckedIOException io ? io.getCause() : failure;
    String message = shown == null ? null : shown.getMessage();
    return report(message == null ? failure.toString() : message, ExitCode.SOFTWARE);
  }

  /** Ends the process at once with this message, where an orderly stop would do harm. */
  void halt(String message) {
    Runtime.getRuntime().halt(report(message, ExitCode.SOFTWARE));
  }

  private int report(String message, int exitCode) {
    List<String> lines = message.lines().map(Printable::of).toList();
    err.println("jumpwatch: " + String.join("\n  ", lines));
    return exitCode;
  }
}
