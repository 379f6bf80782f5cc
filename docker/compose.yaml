# One Kafka node and two instances that share its partitions, for a trial on one host.
# See docs/operating/operations.md.
x-instance: &instance
  build:
    context: ..
    dockerfile: docker/Dockerfile
  command:
    - serve
    - --bootstrap-server=kafka:19092
    - --http-host=0.0.0.0
    - --config=/etc/jumpwatch.toml
  environment:
    JUMPWATCH_HTTP_TOKEN: "${JUMPWATCH_HTTP_TOKEN:?set it to a secret of 16 to 512 characters}"
  volumes:
    - ./jumpwatch.toml:/etc/jumpwatch.toml:ro
  depends_on:
    kafka:
      condition: service_healthy
  read_only: true
  tmpfs:
    - /tmp:exec # Kafka's compression codecs load native code from here.
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  restart: unless-stopped
  stop_grace_period: 45s

services:
  kafka:
    image: apache/kafka:4.1.1
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_LISTENERS: CONTAINERS://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: CONTAINERS://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTAINERS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # Groups and transactions expect three brokers unless told otherwise.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    ports:
      - "127.0.0.1:9092:9092"
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 15s
      timeout: 15s
      start_period: 30s
    restart: unless-stopped

  jumpwatch-1:
    <<: *instance
    ports:
      - "127.0.0.1:8080:8080"

  jumpwatch-2:
    <<: *instance
    ports:
      - "127.0.0.1:8081:8080"

volumes:
  kafka:
