"""Files in and out. Each reader fills a `Draft`; `reading` is the one path from bytes to an instance."""
