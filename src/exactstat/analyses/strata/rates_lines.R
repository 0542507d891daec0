# R has no exact test here. This gives the same estimate, with an approximate 95% interval.
model <- glm(cbind(x1, x2) ~ 1, binomial, offset = log(exposure1 / exposure2),
             subset = exposure1 > 0 & exposure2 > 0)
exp(c(coef(model), confint.default(model)))
