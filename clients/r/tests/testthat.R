testthat::test_check("regimen")
