package org.shapeletmil.cli;

import com.google.common.collect.ImmutableMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.shapeletmil.cli.internal.bench.BenchCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The root command, which parses the arguments and runs the command they name. */
@Command(
    name = "mil",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = MilCommand.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    parameterListHeading = "%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%n",
    description = "Learns shapelet classifiers for time series, bags of vectors and strings.")
final class MilCommand {
  private static final Map<String, Function<Streams, Object>> COMMANDS =
      ImmutableMap.<String, Function<Streams, Object>>builder()
          .put("demo", DemoCommand::new)
          .put("train", TrainCommand::new)
          .put("predict", PredictCommand::new)
          .put("scan", ScanCommand::new)
          .put("evaluate", EvaluateCommand::new)
          .put("cv", CrossValidateCommand::new)
          .put("explain", ExplainCommand::new)
          .put("inspect", InspectCommand::new)
          .put("generate", GenerateCommand::new)
          .put("plugins", PluginsCommand::new)
          .put(
              "bench",
              streams ->
                  new CommandLine(new BenchCommand()).addSubcommand(new SolversCommand(streams)))
          .put("completion", CompletionCommand::new)
          .put("help", streams -> new HelpCommand())
          .buildOrThrow();

  private final Streams streams;

  MilCommand(Streams streams) {
    this.streams = streams;
  }

  /** Runs a command line and returns its exit status. */
  int run(String... args) {
    LogBridge logs = new LogBridge(streams.messages());
    try {
      if (args.length == 0) {
        parser("").usage(streams.messages().writer());
        return Failures.BAD_INPUT;
      }
      CommandLine.ParseResult parsed = parser(args[0]).parseArgs(args);
      parsed.asCommandLineList().forEach(MilCommand::refuseRepeatedFlags);
      int status = new CommandLine.RunLast().execute(parsed);
      streams.messages().release();
      streams.out().flush();
      return status;
    } catch (RuntimeException | Error e) {
      return new Failures(streams.messages()).report(e);
    } finally {
      streams.messages().writer().flush();
      logs.close();
    }
  }

  /**
   * Under a heading, picocli takes a repeated flag as a fresh start and forgets those before it.
   */
  private static void refuseRepeatedFlags(CommandLine command) {
    Set<String> seen = new HashSet<>();
    for (CommandLine.Model.OptionSpec flag : command.getParseResult().matchedOptions()) {
      if (!flag.isMultiValue() && !seen.add(flag.longestName())) {
        throw new CommandLine.ParameterException(command, flag.longestName() + " is given twice");
      }
    }
  }

  /** Sets up only the command that is about to run, because each one costs start-up time. */
  private CommandLine parser(String command) {
    boolean all = !COMMANDS.containsKey(command) || Set.of("help", "completion").contains(command);
    CommandLine parser = new CommandLine(this);
    COMMANDS.forEach(
        (name, create) -> {
          if (all || name.equals(command)) {
            parser.addSubcommand(name, create.apply(streams));
          }
        });
    parser
        .getCommandSpec()
        .usageMessage()
        .footer(
            "Start with 'mil demo'. 'mil COMMAND --help' lists a command's options.",
            "Exit status: 0 on success, 2 for bad usage or input, 130 after Ctrl-C, else 1.");
    return parser
        .setOut(streams.out())
        .setErr(streams.messages().writer())
        .setExpandAtFiles(false)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = MilCommand.class.getPackage().getImplementationVersion();
      return new String[] {"mil " + Objects.requireNonNullElse(version, "unpackaged")};
    }
  }
}
