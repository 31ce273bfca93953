// A runner serves its own script in place of this one, to collect the results.
