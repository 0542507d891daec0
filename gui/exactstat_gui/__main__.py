from exactstat_gui.launch import main

raise SystemExit(main())
