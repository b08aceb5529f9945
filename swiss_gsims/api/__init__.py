"""One public function for each command. Each reads its inputs, calls the science and writes the output."""
