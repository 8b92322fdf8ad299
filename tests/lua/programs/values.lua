local function none() end
local function three() return 1, 2, 3 end
local function count(...) return select("#", ...) end
print(none()) print((none())) print(three()) print((three())) print(three(), 10) print(10, three())
print(count(), count(nil), count(nil, nil), count(none()), count(none(), none()), count(three(), three()))
local a, b, c, d = three()
print(a, b, c, d)
a, b, c = 0, none()
print(a, b, c)
a, b = b, a
print(a, b)
local list, i = {}, 1
i, list[i] = i + 1, 20
print(i, list[1], list[2])
print(#{ three(), three() }, #{ (three()) }, #{ none() }, #{ nil, nil, 3 })
local function rest(first, ...) local second = ... return first, second, count(...), ... end
print(rest()) print(rest(1)) print(rest(1, 2, 3, nil))
print(select(2, "a", "b", "c")) print(select(-1, "a", "b", "c")) print(select(4, "a", "b", "c"))
print(table.unpack({ 1, 2, 3 }, 2)) print(table.unpack({ 1, 2 }, -1, 3)) print(table.pack(nil, 5, nil).n)
print(assert(1, "unused", 3))
print(nil or false, false or nil, 1 and 2, nil and 1, not nil, not 0, 1 == 1.0, "1" == 1)
print(type(print), type(nil), type({}), type(""), type(0), type(false))
