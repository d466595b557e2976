package io.polyeval.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.util.Optional;

/** Decides once whether this JVM runs the Vector API well, and loads kernels by name. */
public final class Simd {
  /** Setting this system property to false selects the scalar kernels. */
  public static final String PROPERTY = "polyeval.simd";

  static final boolean HARDWARE_FMA = option("UseFMA").equals("true");

  private static final Optional<String> OBSTACLE = findObstacle();

  private Simd() {}

  /** Returns why the scalar kernels run, if they do. */
  public static Optional<String> obstacle() {
    return OBSTACLE;
  }

  /** Returns ab + c, fused wherever the vector kernels can run, so that both round alike. */
  public static double multiplyAdd(double a, double b, double c) {
    return HARDWARE_FMA ? Math.fma(a, b, c) : a * b + c;
  }

  /** By name, because a class that mentions the Vector API cannot link without its module. */
  public static <T> T load(Class<T> type, String vectorClass, T scalar) {
    return vector(type, vectorClass).orElse(scalar);
  }

  /** Loads kernels that have no scalar twin, if this JVM runs them well. */
  public static <T> Optional<T> vector(Class<T> type, String vectorClass) {
    if (OBSTACLE.isPresent()) {
      return Optional.empty();
    }
    try {
      Class<?> found = Class.forName(type.getPackageName() + "." + vectorClass);
      Constructor<?> maker = found.getDeclaredConstructor();
      maker.setAccessible(true);
      return Optional.of(type.cast(maker.newInstance()));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + vectorClass, e);
    }
  }

  private static Optional<String> findObstacle() {
    if (System.getProperty(PROPERTY, "true").equals("false")) {
      return Optional.of("-D" + PROPERTY + "=false is set");
    }
    Optional<String> obstacle = Optional.empty();
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      obstacle = Optional.of("java was started without --add-modules=jdk.incubator.vector");
    } else if (!hasOptimisingCompiler()) {
      obstacle = Optional.of("the C2 compiler is off");
    } else if (!HARDWARE_FMA) {
      obstacle = Optional.of("the processor has no fused multiply-add");
    }
    obstacle.ifPresent(
        cause -> System.err.println("polyeval: using the slower scalar kernels: " + cause));
    return obstacle;
  }

  private static boolean hasOptimisingCompiler() {
    return option("UseCompiler").equals("true")
        && (option("TieredCompilation").equals("false") || option("TieredStopAtLevel").equals("4"));
  }

  /** Returns a HotSpot option, or the empty string on a JVM that lacks it. */
  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean bean =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return bean == null ? "" : bean.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError e) {
      return "";
    }
  }
}
