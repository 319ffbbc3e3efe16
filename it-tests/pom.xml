<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.dualflow</groupId>
    <artifactId>dualflow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dualflow-it-tests</artifactId>
  <description>Properties across modules, the packaged app, and measured data</description>

  <dependencies>
    <dependency>
      <groupId>io.dualflow</groupId>
      <artifactId>dualflow-app</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.dualflow</groupId>
      <artifactId>dualflow-operators</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <version>${ejml.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <!-- The tests unpack the archive, so it must be built first. -->
    <dependency>
      <groupId>io.dualflow</groupId>
      <artifactId>dualflow-dist</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Most of these tests use one core. They take over System.out, so they cannot share a JVM at one time. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
