<?xml version="1.0" encoding="UTF-8"?>
<!-- Only the entry is on ImageJ's class path. All else lies in folders under private/, which the entry's own class loader reads. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>src/main/resources/plugins.config</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/entry</directory>
      <outputDirectory/>
    </fileSet>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory>private/imagej</outputDirectory>
      <excludes>
        <exclude>plugins.config</exclude>
        <exclude>**/entry/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>private/${artifact.artifactId}</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <unpack>true</unpack>
    </dependencySet>
  </dependencySets>
</assembly>
