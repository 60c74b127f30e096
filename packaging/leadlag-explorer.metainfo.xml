<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.leadlag.explorer</id>
  <name>LeadLag</name>
  <summary>Turn a transfer function into its exact recurrence</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      LeadLag turns a linear system and a sample period into the coefficients of a filter, and lays the discrete
      response over the exact curve while you drag the parameters.
    </p>
    <p>
      It compares eleven methods, tunes a sampled loop, runs on your own recordings, and exports code that works in
      float32 and figures for print. It has lessons for a class, and you can make your own.
    </p>
  </description>
  <launchable type="desktop-id">leadlag-explorer.desktop</launchable>
  <provides>
    <binary>leadlag</binary>
    <binary>leadlag-explorer</binary>
    <mediatype>application/x-leadlag-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="2.0.0" date="2026-12-20"/>
    <release version="1.0.0" date="2026-12-18"/>
  </releases>
</component>
