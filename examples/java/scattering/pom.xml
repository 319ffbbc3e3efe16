<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example</groupId>
    <artifactId>examples</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>scattering</artifactId>

  <dependencies>
    <dependency>
      <groupId>io.dualflow</groupId>
      <artifactId>dualflow-formats</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
