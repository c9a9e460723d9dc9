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

  <artifactId>model-zoo</artifactId>
  <description>Model files, default priors and the named models.</description>

  <properties>
    <regimen.knowsEquation>true</regimen.knowsEquation>
  </properties>

  <dependencies>
    <dependency>
      <groupId>regimen</groupId>
      <artifactId>model-spec</artifactId>
    </dependency>
    <dependency>
      <groupId>regimen</groupId>
      <artifactId>likelihoods</artifactId>
    </dependency>
    <dependency>
      <groupId>regimen</groupId>
      <artifactId>language</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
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
                <include>regimen:likelihoods</include>
                <include>regimen:language</include>
              </includes>
            </bannedDependencies>
          </rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
