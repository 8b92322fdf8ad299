-- The table `table`.

function table.insert(list, ...)
  if not Is_table(list) then argument_error(1, "insert", "table", list) end
  local count, last, position, value = count_of(...), #list + 1, ...
  if count == 1 then
    list[last] = position
    return
  end
  if count ~= 2 then fail("wrong number of arguments to 'insert'") end
  position = check_whole(position, 2, "insert")
  if position < 1 or position > last then bad_argument(2, "insert", "position out of bounds") end
  if position < last and not Metatable_of(list) then
    list[last] = list[last - 1]
    if raw_length(list) >= last then
      shift_items(list, position, last - 2, 1)
      last = position
    end
  end
  for index = last, position + 1, -1 do list[index] = list[index - 1] end
  list[position] = value
end

function table.remove(list, position)
  if not Is_table(list) then argument_error(1, "remove", "table", list) end
  local last = #list
  position = optional_whole(position, 2, "remove", last)
  if position ~= last and (position < 1 or position > last + 1) then
    bad_argument(2, "remove", "position out of bounds")
  end
  local value = list[position]
  if position < last and not Metatable_of(list) then
    shift_items(list, position + 1, last, 0)
  else
    for index = position, last - 1 do list[index] = list[index + 1] end
  end
  list[position > last and position or last] = nil
  return value
end

function table.concat(list, separator, first, last)
  if not Is_table(list) then argument_error(1, "concat", "table", list) end
  separator = separator == nil and "" or check_string(separator, 2, "concat")
  first, last = optional_whole(first, 3, "concat", 1), optional_whole(last, 4, "concat", #list)
  local mark = buffer_mark()
  for index = first, last do
    local item = list[index]
    if Is_number(item) then item = numeral(item) end
    if not Is_string(item) then
      fail("invalid value (" .. Type_name(item) .. ") at index " .. index .. " in table for 'concat'")
    end
    if index > first then add_string(separator) end
    add_string(item)
  end
  return Take_string(mark)
end

function table.pack(...)
  return { n = count_of(...), ... }
end

function table.unpack(list, first, last)
  if not Is_table(list) then argument_error(1, "unpack", "table", list) end
  first, last = optional_whole(first, 2, "unpack", 1), optional_whole(last, 3, "unpack", #list)
  if first > last then return end
  if last - first >= MOST_VALUES then too_many_values() end
  if first >= 1 and last < 65536 and not Metatable_of(list) then return Spread_items(list, first, last - first + 1) end
  local items = {}
  for index = first, last do items[index - first + 1] = list[index] end
  return Spread_items(items, 1, last - first + 1)
end

function table.move(from, first, last, start, to)
  if not Is_table(from) then argument_error(1, "move", "table", from) end
  first, last, start = check_whole(first, 2, "move"), check_whole(last, 3, "move"), check_whole(start, 4, "move")
  if to == nil then to = from elseif not Is_table(to) then argument_error(5, "move", "table", to) end
  if start > last or start <= first or to ~= from then
    for offset = 0, last - first do to[start + offset] = from[first + offset] end
  else
    for offset = last - first, 0, -1 do to[start + offset] = from[first + offset] end
  end
  return to
end

function is_less(left, right)
  return left < right
end

-- Moves the items that come before the pivot, which is at `high - 1`, to its left. Gives its place.
function partition(list, low, high, before)
  local up, down, pivot = low, high - 1, list[high - 1]
  while true do
    up = up + 1
    while before(list[up], pivot) do
      if up == high - 1 then fail("invalid order function for sorting") end
      up = up + 1
    end
    down = down - 1
    while before(pivot, list[down]) do
      if down < up then fail("invalid order function for sorting") end
      down = down - 1
    end
    if down < up then
      list[high - 1], list[up] = list[up], pivot
      return up
    end
    list[up], list[down] = list[down], list[up]
  end
end

-- Quicksort on the median of three. Lua's does the same, so equal items end in the same order.
function sort_range(list, low, high, before)
  while low < high do
    if before(list[high], list[low]) then list[low], list[high] = list[high], list[low] end
    if high - low == 1 then return end
    local middle = (low + high) // 2
    if before(list[middle], list[low]) then
      list[middle], list[low] = list[low], list[middle]
    elseif before(list[high], list[middle]) then
      list[middle], list[high] = list[high], list[middle]
    end
    if high - low == 2 then return end
    list[middle], list[high - 1] = list[high - 1], list[middle]
    middle = partition(list, low, high, before)
    if middle - low < high - middle then
      sort_range(list, low, middle - 1, before)
      low = middle + 1
    else
      sort_range(list, middle + 1, high, before)
      high = middle - 1
    end
  end
end

function table.sort(list, before)
  if not Is_table(list) then argument_error(1, "sort", "table", list) end
  if before ~= nil and Type_name(before) ~= "function" then argument_error(2, "sort", "function", before) end
  sort_range(list, 1, #list, before or is_less)
end
