<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>regimen</groupId>
    <artifactId>regimen-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>report</artifactId>
  <description>Reports, figures and tables of fits, comparisons and backtests.</description>

  <dependencies>
    <dependency>
      <groupId>regimen</groupId>
      <artifactId>classical</artifactId>
    </dependency>
    <dependency>
      <groupId>regimen</groupId>
      <artifactId>forecasting</artifactId>
    </dependency>
    <dependency>
      <groupId>regimen</groupId>
      <artifactId>runs</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.pdfbox</groupId>
      <artifactId>pdfbox</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mvnpm</groupId>
      <artifactId>echarts</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <configuration>
          <rules>
            <bannedDependencies>
              <includes>
                <include>regimen:model-spec</include>
                <include>regimen:samplers</include>
                <include>regimen:likelihoods</include>
                <include>regimen:language</include>
                <include>regimen:model-zoo</include>
                <include>regimen:diagnostics</include>
                <include>regimen:data</include>
                <include>regimen:forecasting</include>
                <include>regimen:runs</include>
                <include>regimen:classical</include>
              </includes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
