<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>embedding</artifactId>
  <version>0.1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Where the zip is unpacked. Change it here, or with -Dquant.home=FOLDER. -->
    <quant.home>/opt/quant-1.2.0</quant.home>
  </properties>

  <repositories>
    <repository>
      <id>quant-sdk</id>
      <url>file:///${quant.home}/sdk</url>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-core</artifactId>
      <version>1.2.0</version>
    </dependency>
    <!-- The built-in readers and writers. -->
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-io</artifactId>
      <version>1.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>com.example.lab.PrintResults</mainClass>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
