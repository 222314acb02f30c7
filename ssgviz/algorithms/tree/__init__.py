"""The one dynamic programme on forests, behind both tree-dp and fptas."""
