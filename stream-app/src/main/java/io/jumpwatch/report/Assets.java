package io.jumpwatch.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Properties;

/** The style and script that every page carries within it. */
record Assets(String style, String script) {
  static Assets load() throws IOException {
    Properties webjar = new Properties();
    webjar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    String uplot = "/META-INF/resources/webjars/uplot/" + webjar.getProperty("version");
    return new Assets(
        read(uplot + "/dist/uPlot.min.css") + read("/web/theme.css") + read("report.css"),
        "/* uPlot\n\n"
            + read(uplot + "/LICENSE")
            + "*/\n"
            + read(uplot + "/dist/uPlot.iife.min.js")
            + read("/web/charts.js")
            + read("trading-time.js")
            + read("report.js"));
  }

  /** A content security policy that lets a page use these two and fetch nothing. */
  String policy() {
    return "default-src 'none'; style-src " + hash(style) + "; script-src " + hash(script);
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  /** Line ends become LF, since a browser does the same before it checks a hash. */
  private static String read(String resource) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new FileNotFoundException(resource + " is not on the class path");
      }
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n") + "\n";
    }
  }
}
