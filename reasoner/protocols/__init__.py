"""What a reasoner must offer. The rules and the oracle each do all of it in their own way."""
