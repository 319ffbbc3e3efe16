<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.dualflow</groupId>
    <artifactId>dualflow-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dualflow-core</artifactId>
  <description>Spaces, the four SPIs, plugin lookup and the solver</description>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
