local function from(n) return { n, function() return from(n + 1) end } end
local function rest(s) return s[2]() end
local function smap(f, s) return { f(s[1]), function() return smap(f, rest(s)) end } end
local function compose(f, g) return function(x) return f(g(x)) end end
local function fold(f, acc, n, s)
  if n == 0 then return acc end
  return fold(f, f(acc, s[1]), n - 1, rest(s))
end
local function scaled(k) return compose(function(x) return x // 7 end, function(x) return x * k end) end
local function add(a, b) return a + b end
local function rounds(r, total)
  if r == 0 then return total end
  return rounds(r - 1, total + fold(add, 0, 100, smap(scaled(r), from(1))) // 1000)
end
function bench() return rounds(1000, 0) end
