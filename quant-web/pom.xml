<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quantlims</groupId>
    <artifactId>quant</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>quant-web</artifactId>
  <description>The pages in the browser. It promises no Java API.</description>

  <dependencies>
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty</groupId>
      <artifactId>jetty-server</artifactId>
      <version>12.1.15</version>
    </dependency>
    <dependency>
      <groupId>gg.jte</groupId>
      <artifactId>jte-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>htmx.org</artifactId>
      <version>2.0.7</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../docs/examples</directory>
        <targetPath>org/quantlims/internal/web/batches/examples</targetPath>
        <includes>
          <include>*.csv</include>
          <include>*.yaml</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <!-- The templates become Java source, so that the compiler checks them. -->
      <plugin>
        <groupId>gg.jte</groupId>
        <artifactId>jte-maven-plugin</artifactId>
        <version>3.2.5</version>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <sourceDirectory>${project.basedir}/src/main/jte</sourceDirectory>
              <contentType>Html</contentType>
              <packageName>org.quantlims.internal.web.templates</packageName>
              <trimControlStructures>true</trimControlStructures>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
