"""Why each reduction is right, in pictures made from the instance in hand."""
