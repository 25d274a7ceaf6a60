<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.chordale</groupId>
    <artifactId>chordale</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>chordale-geo</artifactId>
  <description>Cells as JTS geometries</description>

  <dependencies>
    <dependency>
      <groupId>org.chordale</groupId>
      <artifactId>chordale-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
  </dependencies>
</project>
