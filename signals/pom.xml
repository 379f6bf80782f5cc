<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.jumpwatch</groupId>
    <artifactId>jumpwatch-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>jumpwatch-signals</artifactId>
  <description>Records in, events out: settings, a symbol's events, co-jumps, shocks and a live book.</description>

  <dependencies>
    <dependency>
      <groupId>io.jumpwatch</groupId>
      <artifactId>jumpwatch-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jumpwatch</groupId>
      <artifactId>jumpwatch-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jumpwatch</groupId>
      <artifactId>jumpwatch-models</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>enforce</goal>
                </goals>
                <configuration>
                  <rules>
                    <bannedDependencies>
                      <message>This library brings no Kafka, web server or command line.</message>
                      <excludes>
                        <exclude>org.apache.kafka</exclude>
                        <exclude>io.javalin</exclude>
                        <exclude>org.eclipse.jetty*</exclude>
                        <exclude>info.picocli</exclude>
                      </excludes>
                    </bannedDependencies>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
