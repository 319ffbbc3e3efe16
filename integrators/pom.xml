<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.dualflow</groupId>
    <artifactId>dualflow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dualflow-integrators</artifactId>
  <description>Time steppers for the flow</description>

  <dependencies>
    <dependency>
      <groupId>io.dualflow</groupId>
      <artifactId>dualflow-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
