site_name: swiss-gsims
site_dir: build/manual
# The site opens from disk and requests nothing.
use_directory_urls: false
theme:
  name: readthedocs
  highlightjs: false
  navigation_depth: 3
extra_css: [manual.css]
hooks: [scripts/manual_hooks.py]
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
markdown_extensions:
  - tables
  - fenced_code
  - toc:
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: numpy
            docstring_section_style: list
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
nav:
  - Start:
      - Overview: index.md
      - Installing: install.md
      - Tutorial: tutorial.md
      - Notebook: notebook.md
  - How to:
      - Read a catalogue: catalogues.md
      - Describe a source model: model-file.md
      - Run jobs on the engine: jobs.md
      - Draw maps and spectra: products.md
      - Compute hazard on soil: site.md
      - Map one earthquake: scenarios.md
      - Adjust or test a GMPE: adjustments.md
      - Use Python: python.md
      - Use a cluster: cluster.md
      - Upgrade from 1.0: upgrading.md
  - Methods:
      - The source model: source-model.md
      - Ground-motion models: gsims.md
      - The fast integrator: integrator.md
      - The stochastic method: stochastic.md
      - Validation: validation.md
      - Performance: performance.md
  - Reference:
      - Commands: commands.md
      - Python API: api.md
      - Result files: results.md
      - Data and credits: data.md
      - Glossary: glossary.md
      - Contributing: contributing.md
