package io.polyeval.spark.source;

import io.polyeval.input.TableInput;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.spark.runtime.JobSession;

/**
 * The list of {@code --values}, which must have one for each point.
 *
 * @param pointsName the option that gives the points
 */
public record ValueList(TableInput table, Domain domain, String pointsName) {
  /** Tells whether a task can read any run of the values without those before it. */
  public boolean isReadAnywhere() {
    return table.seekableList(domain).isPresent();
  }

  /** Counts the values for tasks to read, and refuses them unless there are so many. */
  public CountedStream open(JobSession session, long points) {
    NumberStream stream =
        NumberStream.ofList(table, domain, session.resources().slots(), session.taskAccess());
    CountedStream counted = CountedStream.of(session.spark(), stream);
    require(counted.length(), points);
    return counted;
  }

  /** Refuses any number of values but that of the points. */
  public void require(long values, long points) {
    if (values != points) {
      throw new InputException(
          table.name(),
          0,
          ("there are " + values + " values, but " + pointsName + " gives ")
              + (points + " points; give one value for each point"));
    }
  }
}
