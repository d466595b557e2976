package io.polyeval.cli;

import io.polyeval.cli.command.ArithCommand;
import io.polyeval.cli.command.CharpolyCommand;
import io.polyeval.cli.command.EigenCommand;
import io.polyeval.cli.command.EvalCommand;
import io.polyeval.cli.command.ExtendCommand;
import io.polyeval.cli.command.FactorCommand;
import io.polyeval.cli.command.InterpolateCommand;
import io.polyeval.cli.command.JobCommand;
import io.polyeval.cli.command.MatrixCommand;
import io.polyeval.cli.command.MinpolyCommand;
import io.polyeval.cli.option.InputPath;
import io.polyeval.cli.run.BuildVersion;
import io.polyeval.cli.run.CommandRun;
import io.polyeval.cli.run.FailureReport;
import io.polyeval.cli.run.UserConsole;
import io.polyeval.cli.run.YarnFailure;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.spark.runtime.JobSession;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExecutionStrategy;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The application that spark-submit runs. */
@Command(
    name = "submit.sh",
    customSynopsis = "submit.sh [spark-submit options] COMMAND [options]",
    description = "Exact polynomial evaluation on Apache Spark.",
    footer = {
      "",
      "COMMAND --help lists its options. @FILE stands for the options in FILE.",
      "Exit status: 0 done; 2 bad usage or input; 1 anything else."
    },
    mixinStandardHelpOptions = true,
    versionProvider = BuildVersion.class)
public final class Main {
  /** In the order of the help. Each is named by its annotation. */
  private static final List<Class<? extends JobCommand>> COMMANDS =
      List.of(
          // one command to a line
          EvalCommand.class,
          InterpolateCommand.class,
          ExtendCommand.class,
          ArithCommand.class,
          FactorCommand.class,
          MatrixCommand.class,
          MinpolyCommand.class,
          CharpolyCommand.class,
          EigenCommand.class);

  private Main() {}

  /** Runs a command line. */
  public static void main(String[] args) {
    UserConsole console = UserConsole.ofProcess(new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err); // only results may reach standard output
    int status = run(args, console, name -> JobSession.create(name, console::warn));
    if (status != 0) { // YARN takes System.exit(0) for a failure
      if (JobSession.isDriverOnYarn()) {
        throw new YarnFailure(status, console);
      }
      System.exit(status);
    }
  }

  /** Runs a command line and returns its exit status. */
  static int run(String[] args, UserConsole console, CommandRun.Sessions sessions) {
    return new InputWarnings(doubt -> console.warn(doubt.text()))
        .during(
            () ->
                parse(args, console, parsed -> new CommandRun(parsed, console).execute(sessions)));
  }

  /** Answers requests for help and refuses bad usage; leaves a valid command to {@code action}. */
  static int parse(String[] args, UserConsole console, IExecutionStrategy action) {
    PrintWriter out = new PrintWriter(console.out(), true, StandardCharsets.UTF_8);
    try {
      ParseResult parsed = parser(args).setOut(out).parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        CommandLine root = parsed.commandSpec().commandLine();
        throw new ParameterException(
            root, "name a command: " + String.join(", ", root.getSubcommands().keySet()));
      }
      JobCommand.of(parsed).validate();
      return action.execute(parsed);
    } catch (ParameterException e) {
      console.say(usageFault(e));
      return FailureReport.BAD_INPUT;
    } catch (Exception | VirtualMachineError e) { // Scala throws SparkException undeclared
      return FailureReport.report(e, console);
    } finally {
      out.flush();
    }
  }

  private static CommandLine parser(String[] args) {
    CommandLine root = new CommandLine(new Main());
    // Reading a command's annotations takes tens of milliseconds, so only the named one is read.
    List<Class<? extends JobCommand>> named =
        COMMANDS.stream().filter(type -> args.length > 0 && name(type).equals(args[0])).toList();
    for (Class<? extends JobCommand> type : named.isEmpty() ? COMMANDS : named) {
      CommandLine command = new CommandLine(type);
      command.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(new BuildVersion());
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
      root.addSubcommand(command);
    }
    return InputPath.register(root)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setPosixClusteredShortOptionsAllowed(false) // "-h + 1" is a polynomial
        .setUsageHelpWidth(100);
  }

  private static String name(Class<?> command) {
    return command.getAnnotation(Command.class).name();
  }

  private static String usageFault(ParameterException fault) {
    String message = String.valueOf(fault.getMessage()).replaceFirst("^Error: ", "");
    if (fault instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().stream().findFirst().orElse("");
      if (first.startsWith("@")) {
        return first.substring(1) + ": this file of options cannot be read";
      }
      List<String> near = unmatched.getSuggestions();
      message += near.isEmpty() ? "" : ". Did you mean " + String.join(" or ", near) + "?";
    }
    return message + "\nSee " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help";
  }
}
