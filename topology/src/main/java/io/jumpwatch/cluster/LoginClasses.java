package io.jumpwatch.cluster;

import io.jumpwatch.config.InputException;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;

/** Classes that Kafka's settings name, which a hosted Kafka's vendor supplies in its own jars. */
final class LoginClasses {
  static final String ADVICE =
      "Check the name, and list its jar and the jars that it needs in JUMPWATCH_CLASSPATH";

  /** The client settings, with any prefix, whose value is a class that takes part in a login. */
  private static final Pattern KEY =
      Pattern.compile("(.+\\.)?(sasl\\.(?!server\\.).+|ssl\\.engine\\.factory)\\.class");

  /** Gone since Kafka 4.0, and still in many vendors' guides. */
  private static final String OLD_OAUTH_HANDLER =
      "org.apache.kafka.common.security.oauthbearer.secured.OAuthBearerLoginCallbackHandler";

  private LoginClasses() {}

  static boolean isNamedBy(String key) {
    return KEY.matcher(key).matches();
  }

  /** Refuses a class that Kafka could not load. None of its code is run. */
  static void require(String key, String className) {
    String name = className.trim();
    String fault = "[kafka] %s names the class %s, which ".formatted(key, name);
    try {
      Class.forName(name, false, Utils.getContextOrKafkaClassLoader());
    } catch (ClassNotFoundException e) {
      throw new InputException(
          name.equals(OLD_OAUTH_HANDLER)
              ? fault + "Kafka has moved. Write the name without '.secured'"
              : fault + "is not on the class path. " + ADVICE,
          e);
    } catch (LinkageError e) {
      throw new InputException(fault + "cannot be loaded: " + e + ". " + ADVICE, e);
    }
  }

  /** Whether a failure comes of a missing class. JAAS passes on only the text of its cause. */
  static boolean isMissing(Throwable failure) {
    String text = failure.toString();
    Throwable cause = failure.getCause();
    return text.contains(ClassNotFoundException.class.getName())
        || text.contains(NoClassDefFoundError.class.getName())
        || text.contains("No LoginModule found")
        || (text.contains(": Class ") && text.contains("could not be found"))
        || (cause != null && isMissing(cause));
  }
}
