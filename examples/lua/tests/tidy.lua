#!/usr/bin/env lua
-- A file as the command leaves it.
local Stack <const> = {}

function Stack.new(...)
  local self = {
    items = { ... },
    -- Called when nothing is left.
    on_empty = function() end,
    [1] = 0x.8p1;
  }
  return setmetatable(self, Stack)
end

function Stack:each(visit, ...)
  for i = #self.items, 1, -1 do
    if visit(self.items[i]) then
      goto done
    elseif i % 2 == 0
      and i > 2
    then
      -- Nothing yet.
    else
      do
        break
      end
    end
  end
  ::done::
end

--[==[ This ]] goes on,
        and keeps its own layout. ]==]
local help, show = [=[
    So does this. ]]
]=], function(prefix)
  repeat
    print(prefix
      .. "a\z
          b"
      .. 'c')
  until true
end

local function run(stack)
  stack:each(function(item)
    show(item)
  end)
end
