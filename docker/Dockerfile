# From the repository's root, after `mvn -DskipTests package`:
#   docker build -f docker/Dockerfile -t jumpwatch .
FROM eclipse-temurin:17.0.17_10-jre-noble

ARG VERSION=0.1.0
LABEL org.opencontainers.image.title=Jumpwatch \
      org.opencontainers.image.version=$VERSION \
      org.opencontainers.image.licenses=Apache-2.0

ADD stream-app/target/jumpwatch-$VERSION.tar.gz /opt/
COPY docker/healthcheck /usr/local/bin/healthcheck
RUN ln -s "/opt/jumpwatch-$VERSION/bin/jumpwatch" /usr/local/bin/jumpwatch \
    && chmod 755 /usr/local/bin/healthcheck \
    && groupadd --gid 10001 jumpwatch \
    && useradd --uid 10001 --gid 10001 --home-dir /var/lib/jumpwatch --shell /usr/sbin/nologin jumpwatch \
    && install -d -o 10001 -g 10001 /var/lib/jumpwatch

# A number, so that Kubernetes can verify runAsNonRoot.
USER 10001:10001
WORKDIR /var/lib/jumpwatch
VOLUME /var/lib/jumpwatch
ENV JAVA_OPTS="-XX:MaxRAMPercentage=70 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s --retries=6 CMD ["healthcheck"]

ENTRYPOINT ["jumpwatch"]
# Listening beyond the container's own loopback needs JUMPWATCH_HTTP_TOKEN.
CMD ["serve", "--http-host", "0.0.0.0"]
