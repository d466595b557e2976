package io.polyeval.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The members and nested types whose Javadoc starts with "Internal". */
final class InternalMembers {
  private final Set<String> keys = new HashSet<>();

  InternalMembers(List<Path> sources) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          collect(Trees.instance(task), unit, unit.getPackageName() + ".", type);
        }
      }
    }
  }

  private void collect(Trees trees, CompilationUnitTree unit, String owner, Tree tree) {
    String key = owner;
    if (tree instanceof ClassTree type) {
      key += type.getSimpleName();
      for (Tree member : type.getMembers()) {
        collect(trees, unit, key + "$", member);
      }
    } else if (tree instanceof MethodTree method) {
      key += method.getName().toString();
      key += method.getParameters().stream().map(InternalMembers::erasedType).toList();
    } else if (tree instanceof VariableTree field) {
      key += field.getName();
    }
    String javadoc = trees.getDocComment(TreePath.getPath(unit, tree));
    if (javadoc != null && javadoc.strip().startsWith("Internal")) {
      keys.add(key);
    }
  }

  private static String erasedType(VariableTree parameter) {
    return parameter.getType().toString().replace("...", "[]").replaceAll("<.*>|\\w+\\.", "");
  }

  boolean has(Class<?> type) {
    return keys.contains(type.getName());
  }

  boolean has(Member member) {
    String key = member.getName();
    if (member instanceof Executable code) {
      key = code instanceof Method ? key : "<init>";
      key += Stream.of(code.getParameterTypes()).map(Class::getSimpleName).toList();
    }
    return keys.contains(member.getDeclaringClass().getName() + "$" + key);
  }
}
