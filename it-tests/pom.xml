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

  <properties>
    <!-- The app's own options, under which solves are compiled soonest. Two of these JVMs share the memory. -->
    <test.options>"@${project.basedir}/../app/src/main/jvm.options" -XX:MaxRAMPercentage=25</test.options>
  </properties>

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
          <!-- The order is then the same on any file system, and the longest class, ConeTest, is never left for last. -->
          <runOrder>alphabetical</runOrder>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>coverage</id>
      <!-- The report shows only the modules that are direct dependencies, and not those of test scope. -->
      <dependencies>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-core</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-operators</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-regularizers</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-integrators</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-stopping-rules</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-modalities</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-formats</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-testkit</artifactId>
        </dependency>
        <dependency>
          <groupId>io.dualflow</groupId>
          <artifactId>dualflow-app</artifactId>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>report</id>
                <phase>verify</phase>
                <goals>
                  <goal>report-aggregate</goal>
                </goals>
                <configuration>
                  <title>DualFlow</title>
                  <includeCurrentProject>true</includeCurrentProject>
                  <outputDirectory>${project.basedir}/../target/coverage</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
