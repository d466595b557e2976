package io.polyeval.cli.run;

import io.polyeval.cli.command.JobCommand;
import io.polyeval.cli.option.OutputOptions;
import io.polyeval.input.files.InputPaths;
import io.polyeval.input.files.SpooledPipes;
import io.polyeval.output.commit.OutputDirectory;
import io.polyeval.output.commit.RunRequest;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.WriteProgress;
import io.polyeval.output.print.ResultPrinter;
import io.polyeval.output.store.PartChecker;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.ParseResult;

/** Takes a valid command through its steps: read and plan, compute and check, write. */
public final class CommandRun {
  private final Instant started = Instant.now();
  private final long startedNanos = System.nanoTime();
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private final WriteProgress tally = new WriteProgress();
  private final ParseResult parsed;
  private final JobCommand command;
  private final OutputOptions options;
  private final UserConsole console;
  private long lapNanos = startedNanos;

  public CommandRun(ParseResult parsed, UserConsole console) {
    this.parsed = parsed;
    this.console = console;
    command = JobCommand.of(parsed);
    options = command.output();
  }

  /** Where a run gets its Spark. */
  public interface Sessions {
    JobSession open(String applicationName);
  }

  public int execute(Sessions sessions) {
    if (options.directory == null && !options.explain) {
      console.requirePrintable(options.format);
    }
    boolean shown = console.showsProgress(options.directory == null) && !options.explain;
    Optional<String> summary;
    try (JobSession session =
            sessions.open("polyeval " + parsed.subcommand().commandSpec().name());
        SpooledPipes pipes = new SpooledPipes(session.hadoop());
        ProgressLine unused = new ProgressLine(console, tally, shown)) {
      PipedInputs.spool(parsed, pipes, session);
      try {
        summary = run(session);
      } finally {
        InputPaths.leaveNothingOut(session.hadoop()); // a borrowed context keeps its settings
      }
    } catch (IOException | InterruptedException e) {
      return FailureReport.report(e, console);
    }
    summary.ifPresent(line -> console.say("polyeval: " + line));
    return 0;
  }

  private Optional<String> run(JobSession session) throws IOException, InterruptedException {
    String directory = options.directory;
    if (directory != null) {
      InputPaths.leaveOut(OutputDirectory.locate(directory, session.hadoop()), session.hadoop());
    }
    RunInputs inputs = new RunInputs(CommandLineRequest.paths(parsed), session, console::warn);
    if (options.explain) {
      explain(command.readAndPlan(parsed, session));
      return Optional.empty();
    }
    try {
      return Optional.of(
          directory == null ? print(session, inputs) : store(session, inputs, directory));
    } catch (RuntimeException e) {
      inputs.checkUnchanged(); // a file that is being rewritten looks like bad input
      throw e;
    }
  }

  private void explain(PlannedJob job) throws IOException {
    StringBuilder text = new StringBuilder();
    job.plan().forEach((name, value) -> text.append(name + ": " + value + "\n"));
    text.append("check: " + job.check().mode() + "\n");
    text.append("kernels: " + Kernels.get().description() + "\n");
    console.out().write(text.toString().getBytes(StandardCharsets.UTF_8));
    console.out().flush();
  }

  private String print(JobSession session, RunInputs inputs)
      throws IOException, InterruptedException {
    inputs.checkStoredParts();
    PlannedJob job = command.readAndPlan(parsed, session);
    ResultPrinter.print(
        compute(job), options.format, session.resources().slots(), console.out(), tally);
    inputs.checkUnchanged();
    return summary(job, "");
  }

  private String store(JobSession session, RunInputs inputs, String name)
      throws IOException, InterruptedException {
    RunRequest request = CommandLineRequest.of(parsed, options.format, inputs, session.hadoop());
    PartChecker checker = new PartChecker(session.hadoop(), session::spark);
    OutputDirectory directory =
        OutputDirectory.of(name, options.ifExists, request, checker, session.hadoop());
    if (!directory.prepare()) {
      return "skipped: " + name + " holds this run, finished";
    }
    inputs.checkStoredParts();
    PlannedJob job = command.readAndPlan(parsed, session);
    lap("planSeconds");
    JobResult result = compute(job);
    lap("prepareSeconds");
    directory.write(
        result,
        options.format,
        () -> {
          inputs.checkUnchanged();
          return report(job);
        },
        tally);
    return summary(job, " to " + name);
  }

  private JobResult compute(PlannedJob job) {
    JobResult result = job.compute();
    return command.raw().map(result::withRawType).orElse(result);
  }

  private Map<String, ?> report(PlannedJob job) {
    lap("writeSeconds");
    timings.put("totalSeconds", secondsSince(startedNanos));
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("version", BuildVersion.number());
    report.put("started", started.toString());
    report.put("plan", job.plan());
    Map<String, Object> check = new LinkedHashMap<>();
    check.put("mode", job.check().mode().toString());
    check.put("missChance", job.check().missChance());
    report.put("check", check);
    report.put("timings", timings);
    return report;
  }

  private void lap(String name) {
    timings.put(name, secondsSince(lapNanos));
    lapNanos = System.nanoTime();
  }

  private static double secondsSince(long nanos) {
    return Math.rint((System.nanoTime() - nanos) / 1e6) / 1e3;
  }

  /** Names the plan by its first lines, where commands put the method. */
  private String summary(PlannedJob job, String destination) {
    job.warningIfEmpty().filter(any -> tally.rows() == 0).ifPresent(console::warn);
    StringBuilder plan = new StringBuilder();
    job.plan().entrySet().stream()
        .limit(3)
        .forEach(line -> plan.append("; " + line.getKey() + " " + line.getValue()));
    return String.format(
        Locale.ROOT,
        "%,d %s%s in %.1f s%s",
        tally.rows(),
        tally.rows() == 1 ? "row" : "rows",
        destination,
        secondsSince(startedNanos),
        plan);
  }
}
