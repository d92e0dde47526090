<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quantlims</groupId>
    <artifactId>quant</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>quant-core</artifactId>
  <description>Standard addition, calibration, limits, budgets, the engine and plugin loading.</description>

  <dependencies>
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-plugin-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-stats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>module-boundary</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <excludes>
                    <exclude>*:*:*:*:compile</exclude>
                    <exclude>*:*:*:*:runtime</exclude>
                    <exclude>*:*:*:*:provided</exclude>
                  </excludes>
                  <includes>
                    <include>org.jspecify</include>
                    <include>org.quantlims:quant-plugin-api</include>
                    <include>org.quantlims:quant-stats</include>
                    <include>org.apache.commons:commons-math3</include>
                    <include>org.slf4j:slf4j-api</include>
                    <include>com.google.inject</include>
                    <include>com.google.guava</include>
                    <include>com.google.errorprone:error_prone_annotations</include>
                    <include>com.google.j2objc</include>
                    <include>jakarta.inject</include>
                    <include>aopalliance</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
