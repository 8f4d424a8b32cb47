"""What the solver is told and what it answers: a pod, a wave, order sizes and results."""
