<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing it would pin the user's Guava, JUnit and the rest too. -->
  <groupId>io.dualflow</groupId>
  <artifactId>dualflow-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>One version for all of DualFlow's artifacts</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-operators</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-regularizers</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-integrators</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-stopping-rules</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-modalities</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.dualflow</groupId>
        <artifactId>dualflow-app</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <!-- Lets "mvn spotless:apply" pass through this module. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
