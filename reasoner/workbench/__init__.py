"""The workbench in the browser. Nothing here is public: `ontalg serve` is the way in."""
