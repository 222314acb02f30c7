def assert_within(solution, best, factor, maximal):
    if maximal:
        assert solution.bound <= best <= solution.weight <= best * factor
    else:
        assert best / factor <= solution.weight <= best <= solution.bound
