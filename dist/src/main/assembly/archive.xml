<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>src/main/sh/chordale</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/main/sh/chordale.cmd</source>
      <outputDirectory>bin</outputDirectory>
    </file>
    <file>
      <source>src/main/sh/jvm.options</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>src/main/sh/launch.sh</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>../cli/target/chordale.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${generated}/chordale.bash</source>
      <outputDirectory>share/bash-completion/completions</outputDirectory>
      <destName>chordale</destName>
    </file>
    <file>
      <source>${generated}/THIRD-PARTY.txt</source>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>CONTRIBUTING.md</include>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>docs/**</include>
        <include>examples/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${generated}/man</directory>
      <outputDirectory>share/man/man1</outputDirectory>
    </fileSet>
    <!-- The licences of the libraries whose jars hold none. -->
    <fileSet>
      <directory>src/main/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
    </fileSet>
  </fileSets>

  <!-- Each library's own licences and notices, some of which hide each other in the one jar. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>licenses/${artifact.artifactId}</outputDirectory>
      <excludes>
        <exclude>org.chordale:*</exclude>
      </excludes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>**/*LICENSE*</include>
          <include>**/*NOTICE*</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
