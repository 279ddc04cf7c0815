"""The hand-written part of the generated package. Each private module here is copied into it as it is."""
