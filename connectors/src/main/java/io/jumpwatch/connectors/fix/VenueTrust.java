package io.jumpwatch.connectors.fix;

import io.jumpwatch.config.InputException;
import io.jumpwatch.config.SettingsTable;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Checks a venue's certificate and that it names the host. The TLS settings of QuickFIX/J 2.3.1
 * cannot ask for the second check.
 */
final class VenueTrust extends X509ExtendedTrustManager {
  private final X509ExtendedTrustManager standard;

  private VenueTrust(X509ExtendedTrustManager standard) {
    this.standard = standard;
  }

  /** Trusts the table's {@code ca-file}, or else the authorities that Java does. */
  static SSLContext context(SettingsTable table) {
    try {
      Optional<String> file = table.text("ca-file");
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(file.isPresent() ? authorities(Path.of(file.get())) : null);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          null,
          new TrustManager[] {
            new VenueTrust((X509ExtendedTrustManager) factory.getTrustManagers()[0])
          },
          null);
      return context;
    } catch (GeneralSecurityException e) {
      throw table.fault("ca-file must hold PEM certificates: " + e.getMessage());
    }
  }

  private static KeyStore authorities(Path file) throws GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("authority" + store.size(), each);
      }
      if (store.size() == 0) {
        throw new CertificateException("it has none");
      }
      return store;
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    engine.setSSLParameters(parameters);
    standard.checkServerTrusted(chain, type, engine);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    throw unused();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw unused();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    throw unused();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    throw unused();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw unused();
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return standard.getAcceptedIssuers();
  }

  private static CertificateException unused() {
    return new CertificateException("only a client's SSLEngine is supported");
  }
}
