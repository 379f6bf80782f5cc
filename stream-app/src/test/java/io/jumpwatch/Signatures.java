package io.jumpwatch;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a program can see of a class, a line for each thing that it could depend on. */
final class Signatures {
  private Signatures() {}

  /** Prints the lines of the classes named, to record them from a release's jars. */
  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      of(name).forEach(System.out::println);
    }
  }

  static SortedSet<String> of(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, Signatures.class.getClassLoader());
    String kind = type.isInterface() ? "interface" : "class";
    SortedSet<String> lines = new TreeSet<>();
    lines.add(name + " is a " + (Modifier.isPublic(type.getModifiers()) ? "public " : "") + kind);
    if (!Modifier.isPublic(type.getModifiers())) {
      return lines;
    }
    for (Class<?> parent : type.getInterfaces()) {
      lines.add(name + " implements " + parent.getName());
    }
    Stream.of(
            Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
            Arrays.stream(type.getFields()).map(Field::toGenericString),
            Arrays.stream(type.getMethods())
                .filter(method -> method.getDeclaringClass() == type && !method.isSynthetic())
                .map(Method::toGenericString))
        .flatMap(members -> members)
        .map(
            member ->
                member.replace(name + ".", "").replaceAll("public |final |java\\.lang\\.", ""))
        .forEach(member -> lines.add(name + " " + member));
    return lines;
  }
}
