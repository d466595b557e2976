package io.polyeval.api;

import static java.util.stream.Collectors.joining;

import io.polyeval.support.Internal;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What programs can rely on in the classes that docs/api.md lists, as a line for each fact. */
public final class ClassSignatures {
  private static final String PRODUCT = "io.polyeval.";
  private static final Pattern TABLE_ROW = Pattern.compile("(?m)^\\| `([a-z.]+)` \\|(.*)");
  private static final Pattern CLASS_NAME = Pattern.compile("`([A-Z]\\w+)`");
  private static final Pattern OWN_TYPE = Pattern.compile("io\\.polyeval\\.[\\w.$]+");

  private final List<Class<?>> types = new ArrayList<>();
  private final Set<String> lines = new TreeSet<>();

  private ClassSignatures() {}

  /** Returns the classes of the API, by the docs under {@code root}. */
  public static List<Class<?>> listed(Path root) throws IOException, ClassNotFoundException {
    String page = Files.readString(root.resolve("docs/api.md"));
    Matcher row = TABLE_ROW.matcher(page.substring(page.indexOf("## Public classes")));
    List<Class<?>> listed = new ArrayList<>();
    while (row.find()) {
      for (Matcher simple = CLASS_NAME.matcher(row.group(2)); simple.find(); ) {
        String name = PRODUCT + row.group(1) + "." + simple.group(1);
        listed.add(Class.forName(name, false, ClassSignatures.class.getClassLoader()));
      }
    }
    return listed;
  }

  static Set<String> of(List<Class<?>> listed) {
    ClassSignatures signatures = new ClassSignatures();
    listed.forEach(signatures::include);
    signatures.types.forEach(signatures::describe);
    return signatures.lines;
  }

  private void include(Class<?> type) {
    if (isVisible(type.getModifiers()) && !type.isAnnotationPresent(Internal.class)) {
      types.add(type);
      Stream.of(type.getDeclaredClasses()).forEach(this::include);
    }
  }

  private void describe(Class<?> type) {
    boolean isAbstract = Modifier.isAbstract(type.getModifiers());
    promise(type, type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class");
    List<Class<?>> lineage = lineage(type).distinct().toList();
    lineage.stream().skip(1).forEach(parent -> promise(type, "is a " + parent.getName()));
    boolean isOpen =
        !type.isSealed()
            && !Modifier.isFinal(type.getModifiers())
            && (type.isInterface()
                || Stream.of(type.getDeclaredConstructors())
                    .anyMatch(constructor -> isVisible(constructor.getModifiers())));
    if (isOpen) {
      promise(type, isAbstract ? "can be implemented" : "can be extended");
    }
    Set<Member> members = new LinkedHashSet<>(List.of(type.getDeclaredConstructors()));
    members.addAll(List.of(type.getMethods()));
    for (Class<?> owner : lineage) {
      members.addAll(List.of(owner.getDeclaredFields()));
      Stream.of(owner.getDeclaredMethods())
          .filter(method -> Modifier.isProtected(method.getModifiers()))
          .forEach(members::add);
    }
    for (Member member : members) {
      describe(type, isOpen, member);
    }
  }

  private void describe(Class<?> type, boolean isOpen, Member member) {
    int modifiers = member.getModifiers();
    if (isOpen && Modifier.isAbstract(modifiers)) {
      // Even an internal method breaks the classes that lack it.
      lines.add(type.getName() + PublicApiTest.REQUIRES + signature(member));
    }
    if (!isVisible(modifiers)
        || member.isSynthetic()
        || ((AnnotatedElement) member).isAnnotationPresent(Internal.class)
        || !member.getDeclaringClass().getName().startsWith(PRODUCT)
        || signature(member).matches("\\S+ (toString\\(\\)|hashCode\\(\\)|equals\\(.*Object\\))")) {
      return;
    }
    int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;
    promise(type, Modifier.toString(modifiers & shown) + " " + signature(member));
    boolean isFixed = Modifier.isFinal(modifiers) || Modifier.isStatic(modifiers);
    if (!isFixed && (member instanceof Field || (isOpen && member instanceof Method))) {
      promise(type, "not final " + signature(member));
    }
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(parent -> parent != Object.class)
            // The supertypes of a library's class are that library's promise.
            .flatMap(
                parent ->
                    parent.getName().startsWith(PRODUCT) ? lineage(parent) : Stream.of(parent));
    return Stream.concat(Stream.of(type), parents);
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.getGenericType().getTypeName() + " " + field.getName();
    }
    Executable code = (Executable) member;
    String start =
        code instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new";
    String parameters =
        Stream.of(code.getGenericParameterTypes()).map(Type::getTypeName).collect(joining(", "));
    String checked =
        Stream.of(code.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .map(thrown -> " throws " + thrown.getName())
            .sorted()
            .collect(joining());
    return start
        + "("
        + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + checked;
  }

  /** Leaves out a fact that names a class of the product outside the API. */
  private void promise(Class<?> type, String fact) {
    if (OWN_TYPE
        .matcher(fact.replace("...", ""))
        .results()
        .map(MatchResult::group)
        .allMatch(name -> types.stream().anyMatch(known -> known.getName().equals(name)))) {
      lines.add(type.getName() + ": " + fact);
    }
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
