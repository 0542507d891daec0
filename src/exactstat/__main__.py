from exactstat.cli.main import main

raise SystemExit(main())
