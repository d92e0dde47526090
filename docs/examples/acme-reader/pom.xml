<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>acme-reader</artifactId>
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
    <!-- Quant supplies these classes at run time. The plugin runs on this version and every later one. -->
    <dependency>
      <groupId>org.quantlims</groupId>
      <artifactId>quant-plugin-api</artifactId>
      <version>1.2.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <!-- Puts the version into the manifest, from where it reaches the record of each result. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
