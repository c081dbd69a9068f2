<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.axon_workbench.Workbench</id>
  <name>Axon Workbench</name>
  <summary>A laboratory for biologically based neural networks</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only AND BSD-3-Clause</project_license>
  <description>
    <p>
      Train a spiking or rate-code network, rewind it, ask why a unit fired, and change it while it runs. Lessons
      lead from one neuron to prefrontal gating, and the program checks what each one claims.
    </p>
  </description>
  <launchable type="desktop-id">org.axon_workbench.Workbench.desktop</launchable>
  <provides>
    <binary>axon</binary>
    <binary>axon-workbench</binary>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
